package web

func (s *Server) caseRoutes() []route {
	return []route{
		{pattern: "GET /api/cases", handle: s.listCases},
		{pattern: "POST /api/cases", handle: s.uploadCase},
		{pattern: "GET /api/cases/{name}", handle: s.getCase},
		{pattern: "PUT /api/cases/{name}", handle: s.saveCase},
		{pattern: "DELETE /api/cases/{name}", handle: s.cases().remove},
		{pattern: "GET /api/cases/{name}/versions", handle: s.cases().versions},
		{pattern: "GET /api/cases/{name}/file", handle: s.cases().file},

		{pattern: "GET /api/editor/starter", handle: starterSource},
		{pattern: "GET /api/editor/language", handle: language},
		{pattern: "POST /api/editor/check", handle: checkSource},
		{pattern: "POST /api/editor/format", handle: formatSource},
		{pattern: "POST /api/editor/preview", handle: preview},
		{pattern: "POST /api/editor/test", handle: testSource},
	}
}
