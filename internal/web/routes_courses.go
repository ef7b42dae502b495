package web

func (s *Server) courseRoutes() []route {
	return []route{
		{pattern: "GET /api/courses", handle: s.listCourses},
		{pattern: "POST /api/courses", handle: s.uploadCourse},
		{pattern: "GET /api/courses/{name}", handle: s.getCourse},
		{pattern: "PUT /api/courses/{name}", handle: s.saveCourse},
		{pattern: "DELETE /api/courses/{name}", handle: s.courses().remove},
		{pattern: "GET /api/courses/{name}/file", handle: s.courses().file},
		{pattern: "POST /api/courses/{name}/lock", handle: s.withCourse(s.lockCourse)},
		{pattern: "POST /api/courses/{name}/verify", handle: s.withCourse(s.verifyCourse)},
		{pattern: "GET /api/courses/{name}/results", handle: s.withCourse(s.courseResults)},
		{pattern: "GET /api/courses/{name}/summary", handle: s.withCourse(s.courseSummary)},
	}
}
