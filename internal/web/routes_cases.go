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
		{pattern: "GET /api/cases/{name}/thumbnail", handle: s.caseThumbnail},
		{pattern: "GET /api/cases/{name}/pictures", handle: s.listPictures},
		{pattern: "POST /api/cases/{name}/pictures", handle: s.uploadPictures, limit: maxPictures},
		{pattern: "GET /api/cases/{name}/pictures/{file}", handle: s.casePicture},
		{pattern: "DELETE /api/cases/{name}/pictures/{file}", handle: s.removePicture},

		{pattern: "GET /api/editor/starter", handle: s.starterSource},
		{pattern: "GET /api/editor/language", handle: language},
		{pattern: "POST /api/editor/check", handle: s.checkSource},
		{pattern: "POST /api/editor/format", handle: formatSource},
		{pattern: "POST /api/editor/preview", handle: s.preview},
		{pattern: "POST /api/editor/test", handle: s.testSource},
		{pattern: "POST /api/editor/story", handle: readStory},
		{pattern: "POST /api/editor/story/text", handle: writeStory, limit: maxStory},
	}
}
