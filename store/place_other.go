//go:build !linux && !darwin && !windows

package store

func onNetwork(string) bool { return false }
