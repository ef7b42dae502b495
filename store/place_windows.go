package store

import (
	"path/filepath"

	"golang.org/x/sys/windows"
)

// onNetwork knows both a mapped letter and \\server\share.
func onNetwork(folder string) bool {
	root, err := windows.UTF16PtrFromString(filepath.VolumeName(folder) + `\`)
	return err == nil && windows.GetDriveType(root) == windows.DRIVE_REMOTE
}
