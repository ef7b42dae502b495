package web

func (s *Server) recordingRoutes() []route {
	return []route{
		{pattern: "POST /api/recordings", handle: readRecording, limit: maxUpload},
		{pattern: "GET /api/recordings", handle: s.listRecordings},
		{pattern: "POST /api/recordings/{name}", handle: s.keepRecording, limit: maxUpload},
		{pattern: "GET /api/recordings/{name}", handle: s.getRecording},
		{pattern: "DELETE /api/recordings/{name}", handle: s.removeRecording},
		{pattern: "GET /api/recordings/{name}/likeness", handle: s.recordingLikeness},
	}
}
