package store

import (
	"slices"

	"golang.org/x/sys/unix"
)

var networkSystems = []uint32{
	unix.NFS_SUPER_MAGIC, unix.SMB_SUPER_MAGIC, unix.SMB2_SUPER_MAGIC, unix.CIFS_SUPER_MAGIC,
	unix.AFS_FS_MAGIC, unix.AFS_SUPER_MAGIC, unix.CEPH_SUPER_MAGIC, unix.CODA_SUPER_MAGIC,
}

func onNetwork(folder string) bool {
	var system unix.Statfs_t
	return unix.Statfs(folder, &system) == nil && slices.Contains(networkSystems, uint32(system.Type))
}
