package web

func (s *Server) archiveRoutes() []route {
	return []route{
		{pattern: "GET /api/server", handle: s.describeServer},
		{pattern: "GET /api/backup", handle: s.backup},
		{pattern: "POST /api/import", handle: s.importFiles, limit: maxUpload},
	}
}
