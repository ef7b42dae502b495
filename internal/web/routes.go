package web

import (
	"slices"

	"github.com/partus-sim/partus/internal/teach/panel"
)

func (s *Server) routes() []route {
	return slices.Concat(s.hostRoutes(), s.archiveRoutes(), s.caseRoutes(), s.roomRoutes(), s.runRoutes(),
		s.recordingRoutes(), s.courseRoutes(), s.researchRoutes())
}

func (s *Server) archiveRoutes() []route {
	return []route{
		{pattern: "GET /api/backup", handle: s.backup},
		{pattern: "POST /api/import", handle: s.importFiles, limit: maxUpload},
		{pattern: "GET /api/guideline", handle: s.getGuideline},
		{pattern: "PUT /api/guideline", handle: s.putGuideline},
	}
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

func (s *Server) caseRoutes() []route {
	return []route{
		{pattern: "GET /api/cases", handle: s.listCases},
		{pattern: "POST /api/cases", handle: s.uploadCase},
		{pattern: "GET /api/cases/{name}", handle: s.getCase},
		{pattern: "PUT /api/cases/{name}", handle: s.saveCase},
		{pattern: "DELETE /api/cases/{name}", handle: s.cases().remove},
		{pattern: "GET /api/cases/{name}/versions", handle: s.cases().versions},
		{pattern: "GET /api/cases/{name}/file", handle: s.cases().file},
		{pattern: "GET /api/cases/{name}/package", handle: s.publishCase},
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
		{pattern: "POST /api/editor/audit", handle: s.auditSource},
		{pattern: "POST /api/editor/story", handle: readStory},
		{pattern: "POST /api/editor/story/text", handle: writeStory, limit: maxStory},
	}
}

func (s *Server) roomRoutes() []route {
	return []route{
		{pattern: "GET /api/rooms", handle: s.listRooms},
		{pattern: "POST /api/rooms", handle: s.openRoom},
		{pattern: "GET /api/rooms/{room}", handle: s.inRoom(s.roomStatus)},
		{pattern: "PATCH /api/rooms/{room}", handle: s.inRoom(s.changeRoom)},
		{pattern: "DELETE /api/rooms/{room}", handle: s.inRoom(closeRoom)},
		{pattern: "GET /api/rooms/{room}/stream", handle: s.inRoom(s.consoleStream)},
		{pattern: "POST /api/rooms/{room}/inputs", handle: s.inRoom(instructorInput)},
		{pattern: "POST /api/rooms/{room}/skip", handle: s.inRoom(s.skip)},
		{pattern: "POST /api/rooms/{room}/rewind", handle: s.inRoom(s.rewind)},
		{pattern: "GET /api/rooms/{room}/forecast", handle: s.inRoom(forecast)},
		{pattern: "GET /api/rooms/{room}/pulse", handle: s.inRoom(consolePulse)},
		{pattern: "GET /api/rooms/{room}/qr", handle: s.inRoom(s.joinPicture)},
		{pattern: "GET /api/rooms/{room}/pictures/{name}", handle: s.inRoom(consolePicture)},

		{pattern: "GET /api/homework", handle: s.listHomework},
		{pattern: "POST /api/homework", handle: s.setHomework},
		{pattern: "DELETE /api/homework/{name}", handle: s.withdrawHomework},
		{pattern: "GET /api/homework/{name}/qr", handle: s.homeworkPicture},

		{pattern: "POST /api/join", audience: anyone, handle: s.join},
		{pattern: "GET /api/bedside/{room}", audience: team, handle: s.inRoom(bedsideStatus)},
		{pattern: "GET /api/bedside/{room}/stream", audience: team, handle: s.inRoom(s.bedsideStream)},
		{pattern: "POST /api/bedside/{room}/inputs", audience: team, handle: s.inRoom(s.teamInput)},
		{pattern: "GET /api/bedside/{room}/pulse", audience: team, handle: s.inRoom(bedsidePulse)},
		{pattern: "GET /api/bedside/{room}/pictures/{name}", audience: team, handle: s.inRoom(bedsidePicture)},
		{pattern: "GET /api/bedside/{room}/debrief", audience: team, handle: s.inRoom(soloDebrief)},
	}
}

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
	}
}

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

func (s *Server) courseRoutes() []route {
	return []route{
		{pattern: "GET /api/courses", handle: s.listCourses},
		{pattern: "POST /api/courses", handle: s.uploadCourse},
		{pattern: "GET /api/courses/{name}", handle: s.getCourse},
		{pattern: "PUT /api/courses/{name}", handle: s.saveCourse},
		{pattern: "DELETE /api/courses/{name}", handle: s.courses().remove},
		{pattern: "GET /api/courses/{name}/file", handle: s.courses().file},
		{pattern: "GET /api/courses/{name}/package", handle: s.withCourse(s.publishCourse)},
		{pattern: "POST /api/courses/{name}/lock", handle: s.withCourse(s.lockCourse)},
		{pattern: "POST /api/courses/{name}/verify", handle: s.withCourse(s.verifyCourse)},
		{pattern: "GET /api/courses/{name}/results", handle: s.withCourse(s.courseResults)},
		{pattern: "GET /api/courses/{name}/summary", handle: s.withCourse(s.courseSummary)},
	}
}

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
