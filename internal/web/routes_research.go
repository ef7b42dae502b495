package web

import "github.com/partus-sim/partus/internal/teach/panel"

func (s *Server) researchRoutes() []route {
	return []route{
		{pattern: "GET /api/research", handle: s.describeResearch},
		{pattern: "POST /api/research/members", handle: s.addMember},
		{pattern: "DELETE /api/research/members/{id}", handle: s.removeMember},
		{pattern: "GET /api/research/members/{id}/qr", handle: s.memberPicture},
		{pattern: "PUT /api/research/tags", handle: s.saveTagList},
		{pattern: "GET /api/research/forms/example", handle: exampleForm},
		{pattern: "POST /api/research/forms", handle: s.uploadForm},
		{pattern: "GET /api/research/ratings", handle: s.exportRatings},
		{pattern: "POST /api/research/ratings", handle: s.importRatings},
		{pattern: "GET /api/research/agreement", handle: s.agreement},

		{pattern: "POST /api/research/studies", handle: s.newStudy, limit: maxUpload},
		{pattern: "GET /api/research/studies/{name}", handle: s.withStudy(s.studyResults)},
		{pattern: "DELETE /api/research/studies/{name}", handle: s.withStudy(s.deleteStudy)},
		{pattern: "GET /api/research/studies/{name}/file", handle: s.withStudy(s.studyFile)},
		{pattern: "POST /api/research/studies/{name}/answers", handle: s.withStudy(s.importAnswers)},

		{pattern: "GET /api/runs/{run}/tags", handle: s.withRunID(s.runTags)},
		{pattern: "GET /api/runs/{run}/media", handle: s.withRunID(s.listClips)},
		{pattern: "POST /api/runs/{run}/media", handle: s.withRunID(s.beginClip)},
		{pattern: "GET /api/runs/{run}/media/{id}", handle: s.withRunID(s.playClip)},
		{pattern: "PUT /api/runs/{run}/media/{id}", handle: s.withRunID(s.writeClip), limit: maxUpload},
		{pattern: "PATCH /api/runs/{run}/media/{id}", handle: s.withRunID(s.alignClip)},
		{pattern: "DELETE /api/runs/{run}/media/{id}", handle: s.withRunID(s.deleteClip)},

		{pattern: "POST /api/panel/join", audience: anyone, handle: s.joinPanel},
		s.forMember("GET /api/panel", "", s.memberWork),
		s.forMember("POST /api/panel/rooms/{handle}/tags", panel.Observe, s.addTag),
		s.forMember("DELETE /api/panel/rooms/{handle}/tags/{id}", panel.Observe, s.removeTag),
		s.forMember("GET /api/panel/runs/{handle}", panel.Rate, s.assigned(s.runToRate)),
		s.forMember("PUT /api/panel/runs/{handle}", panel.Rate, s.assigned(s.rateRun)),
		s.forMember("GET /api/panel/runs/{handle}/media/{id}", panel.Rate, s.assigned(s.clipToRate)),
		s.forMember("GET /api/panel/traces/{handle}", panel.Judge, s.traceToJudge),
		s.forMember("PUT /api/panel/traces/{handle}", panel.Judge, s.judgeTrace),
	}
}
