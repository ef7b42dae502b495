package web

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
