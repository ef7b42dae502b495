// Package series50 makes a live run look like a Philips Series 50 fetal monitor, so that a ward's
// central display can show it. The protocol is that of Philips's Programmer's Guide M1350-9074S
// (March 2002). It sends only signals that the team may see.
package series50

import (
	"bufio"
	"encoding/binary"
	"io"
)

// A frame is dle stx, a payload in which each dle is doubled, dle etx, and two bytes of CRC.
const (
	dle = 0x10
	stx = 0x02
	etx = 0x03

	maxPayload = 512
)

// crc is CRC-16/XMODEM.
func crc(data []byte) (sum uint16) {
	for _, b := range data {
		sum ^= uint16(b) << 8
		for range 8 {
			sum = sum<<1 ^ 0x1021*(sum>>15)
		}
	}
	return sum
}

func frame(payload []byte) []byte {
	framed := []byte{dle, stx}
	for _, b := range payload {
		if framed = append(framed, b); b == dle {
			framed = append(framed, dle)
		}
	}
	framed = append(framed, dle, etx)
	return binary.BigEndian.AppendUint16(framed, crc(framed))
}

// readFrame returns the payload of the next sound frame. It passes over damaged frames and
// whatever lies between frames, as the protocol asks, so its only errors are the line's own.
func readFrame(line *bufio.Reader) ([]byte, error) {
	var payload []byte
	for inside, escaped := false, false; ; {
		b, err := line.ReadByte()
		if err != nil {
			return nil, err
		}
		afterDLE := escaped
		escaped = false
		switch {
		case afterDLE && b == stx:
			inside, payload = true, nil
		case b == dle && (!inside || !afterDLE):
			escaped = true
		case !inside:
		case afterDLE && b == etx:
			var sum [2]byte
			if _, err := io.ReadFull(line, sum[:]); err != nil {
				return nil, err
			}
			if want := frame(payload); len(payload) > 0 && [2]byte(want[len(want)-2:]) == sum {
				return payload, nil
			}
			inside = false
		case afterDLE && b != dle, len(payload) == maxPayload:
			inside = false
		default:
			payload = append(payload, b)
		}
	}
}
