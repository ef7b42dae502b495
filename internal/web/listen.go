package web

import (
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"net"
	"os"
	"slices"
	"strings"

	"github.com/partus-sim/partus/internal/teach/series50"
)

func listen(address, flag string) (net.Listener, error) {
	if !strings.Contains(address, ":") && strings.Trim(address, "0123456789") == "" {
		address = "127.0.0.1:" + address
	}
	listener, err := net.Listen("tcp", address)
	if cause, ok := errors.AsType[*net.OpError](err); ok {
		return nil, fmt.Errorf("cannot listen on %s: %w; choose another address with %s", address, cause.Err, flag)
	}
	return listener, err
}

func (site Site) listen() (e *entrance, err error) {
	e = &entrance{names: site.Hosts, failed: make(chan error, 1)}
	if site.CertFile != "" {
		certificate, err := tls.LoadX509KeyPair(site.CertFile, site.KeyFile)
		if err != nil {
			return nil, fmt.Errorf("cannot use %s and %s for TLS: %w", site.CertFile, site.KeyFile, err)
		}
		e.tls = &tls.Config{Certificates: []tls.Certificate{certificate}, MinVersion: tls.VersionTLS12}
		for _, name := range certificate.Leaf.DNSNames {
			if !strings.Contains(name, "*") && name != "localhost" {
				e.names = append(e.names, name)
			}
		}
	}
	if e.listener, err = listen(site.Address, "--listen"); err != nil && site.Unattended {
		e.listener, err = listen("0", "--listen")
	}
	if err != nil {
		return nil, err
	}
	e.home, e.roomNames = e.listener.Addr().(*net.TCPAddr), slices.Clone(e.names)
	own, _ := hostsOf(e.home.IP, nil, interfaceAddresses)
	e.ownURL = e.urlOf(own)
	if name, err := os.Hostname(); err == nil {
		e.names = append(e.names, name, name+".local")
	}
	if name, _, err := net.SplitHostPort(site.Address); err == nil && name != "" {
		e.names = append(e.names, name)
	}
	return e, nil
}

// hostsOf says how this computer reaches a listener, and how the room does, if it can.
func hostsOf(bound net.IP, names []string, interfaces func() []net.IP) (own, room string) {
	own, room = bound.String(), bound.String()
	if bound.IsUnspecified() || bound.Equal(net.IPv4(127, 0, 0, 1)) {
		own = "localhost"
	}
	switch {
	case bound.IsLoopback():
		return own, ""
	case len(names) > 0:
		return own, names[0]
	case bound.IsUnspecified():
		room = ""
		for _, ip := range interfaces() {
			if ip.To4() != nil && ip.IsGlobalUnicast() && (room == "" || ip.IsPrivate() && !net.ParseIP(room).IsPrivate()) {
				room = ip.String()
			}
		}
	}
	return own, room
}

// interfaceAddresses lists this computer's addresses on networks that are connected and are no tunnel.
func interfaceAddresses() (ips []net.IP) {
	interfaces, _ := net.Interfaces() // without any, there is no room to reach
	for _, one := range interfaces {
		addresses, _ := one.Addrs() // likewise
		for _, address := range addresses {
			if network, ok := address.(*net.IPNet); ok && one.Flags&net.FlagRunning != 0 && one.Flags&net.FlagPointToPoint == 0 {
				ips = append(ips, network.IP)
			}
		}
	}
	return ips
}

// fetalMonitor is a Series 50 port or device that is open, or else nothing.
type fetalMonitor struct {
	name  string
	serve func(context.Context, series50.Source) error
}

func (site Site) openMonitor() (fetalMonitor, error) {
	switch {
	case site.Series50Address != "":
		listener, err := listen(site.Series50Address, "--series50")
		if err != nil {
			return fetalMonitor{}, err
		}
		return fetalMonitor{listener.Addr().String(), func(ctx context.Context, source series50.Source) error {
			if err := series50.ServePort(ctx, listener, source); err != nil {
				site.Report(err) // the room can go on without it
			}
			return nil
		}}, nil
	case site.Series50Device != "":
		device, err := series50.OpenDevice(site.Series50Device)
		return fetalMonitor{site.Series50Device, func(ctx context.Context, source series50.Source) error {
			device.Serve(ctx, source, site.Report)
			return nil
		}}, err
	}
	return fetalMonitor{serve: func(context.Context, series50.Source) error { return nil }}, nil
}
