package web

func (s *Server) recordingRoutes() []route {
	return []route{
		{pattern: "POST /api/recordings", handle: readRecording, limit: maxUpload},
	}
}
