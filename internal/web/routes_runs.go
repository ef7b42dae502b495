package web

func (s *Server) runRoutes() []route {
	return []route{
		{pattern: "GET /api/runs", handle: s.listRuns},
		{pattern: "GET /api/runs/{run}", handle: s.withRun(describeRun)},
		{pattern: "DELETE /api/runs/{run}", handle: s.deleteRun},
		{pattern: "GET /api/runs/{run}/samples", handle: s.withRun(runSamples)},
		{pattern: "GET /api/runs/{run}/analysis", handle: s.withRun(runAnalysis)},
		{pattern: "GET /api/runs/{run}/pulse", handle: s.withRun(runPulse)},
		{pattern: "GET /api/runs/{run}/pictures/{name}", handle: s.withRun(runPicture)},
		{pattern: "POST /api/runs/{run}/notes", handle: s.withRun(s.addNote)},
		{pattern: "POST /api/runs/{run}/replay", handle: s.withRun(replay)},
		{pattern: "POST /api/runs/{run}/rescore", handle: s.withRun(s.rescoreRun)},
		{pattern: "GET /api/runs/{run}/what-if", handle: s.withRun(whatIf)},
		{pattern: "GET /api/runs/{run}/windows", handle: s.withRun(runWindows)},
		{pattern: "GET /api/runs/{run}/debrief", handle: s.withRun(s.debriefWithTags)},
		{pattern: "GET /api/runs/{run}/export", handle: s.withRun(exportRun)},
		{pattern: "GET /api/compare", handle: s.compare},
		{pattern: "POST /api/editor/audit", handle: s.auditSource},
	}
}
