package store

import "golang.org/x/sys/unix"

func onNetwork(folder string) bool {
	var system unix.Statfs_t
	return unix.Statfs(folder, &system) == nil && system.Flags&unix.MNT_LOCAL == 0
}
