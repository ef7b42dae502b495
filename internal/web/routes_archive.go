package web

func (s *Server) archiveRoutes() []route {
	return append(s.hostRoutes(),
		route{pattern: "GET /api/backup", handle: s.backup},
		route{pattern: "POST /api/import", handle: s.importFiles, limit: maxUpload},
	)
}

// hostRoutes need no archive, and so work when it is damaged.
func (s *Server) hostRoutes() []route {
	return []route{
		{pattern: "GET /api/server", handle: s.describeServer},
		{pattern: "PATCH /api/server", handle: s.hosted(s.changeServer)},
		{pattern: "POST /api/quit", handle: s.hosted(quitServer)},
		{pattern: "GET /api/backups", handle: s.hosted(listBackups)},
		{pattern: "POST /api/restore", handle: s.hosted(restoreBackup), limit: maxUpload},
	}
}
