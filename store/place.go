package store

import (
	"os"
	"path/filepath"
	"regexp"
)

// syncedName matches the folders that the common services make, such as "OneDrive - City Hospital".
var syncedName = regexp.MustCompile(`(?i)^(OneDrive|Dropbox|Google ?Drive|My Drive|Shared drives|iCloud ?Drive|` +
	`Mobile Documents|CloudStorage|Nextcloud|ownCloud|Box Sync|pCloudDrive|Seafile)($| ?- ?.| \(.)`)

// syncMarks are what such programs leave at the top of a folder with any other name.
var syncMarks = []string{".dropbox.cache", ".stfolder", ".nextcloudsync.log", ".owncloudsync.log"}

// hazardOf says why a folder is no place for a database that is in use, or returns "". A program that
// syncs may copy the file in mid-change or swap it for another, and a network may ignore its locks.
func hazardOf(folder string) string {
	if onNetwork(folder) {
		return "on a network drive"
	}
	for ; folder != filepath.Dir(folder); folder = filepath.Dir(folder) {
		synced := syncedName.MatchString(filepath.Base(folder))
		for _, mark := range syncMarks {
			_, err := os.Lstat(filepath.Join(folder, mark))
			synced = synced || err == nil
		}
		if synced {
			return "in a synced folder (" + filepath.Base(folder) + ")"
		}
	}
	return ""
}
