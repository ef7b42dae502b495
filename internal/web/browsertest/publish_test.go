package browsertest

import (
	"archive/zip"
	"bytes"
	"encoding/base64"
	"fmt"
	"image"
	"image/png"
	"io/fs"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"

	"github.com/partus-sim/partus/engine"
	"github.com/partus-sim/partus/internal/teach/course"
	"github.com/partus-sim/partus/internal/teach/publish"
	"github.com/partus-sim/partus/internal/web"
)

const homeworkCase = `scenario "Homework"
duration 20m
at 10s { show "scan.png" "The scan"; mark due }
when ctg.contractions > 1 { note "In labour" }
action ring "Ring the registrar"
objective "Rings" { expect ring after due }
objective "Turns her" { expect left_lateral }
`

// platformScript is a learning platform: scorm-again's run-time, whose record outlasts the page. It also keeps
// the last file that the page offers, since a test cannot reach a download.
const platformScript = `
window.API = new Scorm12API({ logLevel: 4 });
API.loadFromJSON(JSON.parse(localStorage.record ?? '{"core": {"student_id": "7", "student_name": "Lee, Ana"}}'));
API.on("LMSCommit", () => {
  const { core: { student_id, student_name, lesson_status, score }, suspend_data } = API.renderCMIToJSONObject().cmi;
  localStorage.record = JSON.stringify({ core: { student_id, student_name, lesson_status, score }, suspend_data });
});
window.record = () => JSON.parse(localStorage.record);
const offer = URL.createObjectURL;
URL.createObjectURL = (blob) => {
  const reader = Object.assign(new FileReader(), { onload: () => (window.offered = reader.result.split(",")[1]) });
  reader.readAsDataURL(blob);
  return offer(blob);
};
`

// hosted serves a package in a folder, as a plain site at /site/ and with a platform in its page at /platform/.
// The page may reach nothing else, and a try would fail the test by way of the console.
func hosted(t *testing.T, file []byte) *httptest.Server {
	files, err := zip.NewReader(bytes.NewReader(file), int64(len(file)))
	if err != nil {
		t.Fatal(err)
	}
	runTime := readFile(t, "../../../node_modules/scorm-again/dist/scorm12.js")
	page, _ := fs.ReadFile(files, "index.html")
	mux := http.NewServeMux()
	for _, folder := range []string{"/site", "/platform"} {
		mux.Handle(folder+"/", http.StripPrefix(folder, http.FileServerFS(files)))
	}
	mux.HandleFunc("/platform/{$}", func(w http.ResponseWriter, _ *http.Request) {
		fmt.Fprint(w, strings.Replace(string(page), "<script", "<script>"+runTime+platformScript+"</script><script", 1))
	})
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Content-Security-Policy", "default-src 'self' 'unsafe-inline' 'wasm-unsafe-eval' blob: data:")
		mux.ServeHTTP(w, r)
	}))
	t.Cleanup(server.Close)
	return server
}

func TestSweepALearnerPlaysAPublishedCourse(t *testing.T) {
	tour(t)
	s, folder := newSite(t), t.TempDir()
	must := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	var scan, file bytes.Buffer
	must(png.Encode(&scan, image.NewGray(image.Rect(0, 0, 40, 30))))
	for name, content := range map[string]string{"scan.png": scan.String(), "own.scn": homeworkCase, "spring.csv": "Spring\ncase,seed\nown,5\n"} {
		must(os.WriteFile(filepath.Join(folder, name), []byte(content), 0o666))
	}
	c, err := course.ReadFile(filepath.Join(folder, "spring.csv"), s.archive)
	must(err)
	bundle, err := publish.OfCourse(c, s.archive)
	must(err)
	built, err := publish.FindEngine(t.Context())
	must(err)
	must(bundle.Write(&file, built, web.Pages()))
	if t.Logf("the package has %d bytes", file.Len()); file.Len() > 8e6 {
		t.Error("that is over 8 MB")
	}
	s.front.URL = hosted(t, file.Bytes()).URL
	const seconds = `document.querySelector(".big-clock").textContent.split(":").reduce((sum, part) => 60 * sum + Number(part))`

	b := s.visitor("/platform/")
	b.sees("main", "For Ana Lee")
	b.photograph("package")
	b.press("Begin: The case", "Start", "10×", "Open The scan")
	b.until("document.querySelector('.handout').naturalWidth === 40")
	b.press("Close", "Pause")
	b.fill("Find an action", "ring")
	b.press("Ring the registrar", "Resume")
	b.sees("[role=log]", "Ring the registrar")
	b.press("Pause")
	b.sees(".clock-face", "Paused")
	left := await[float64](b, seconds)
	// The page asks its engine what to keep twice a second, and the engine answers in turn.
	await[string](b, `new Promise((go) => setTimeout(go, 600)).then(() => import("/platform/solo/engine.js")).then(({ call }) => call("standing"))`)

	b.do(chromedp.Reload())
	b.press("Go on: The case")
	b.until("record().core.lesson_status === 'incomplete' && "+seconds+" === %s", left)
	b.sees("[role=log]", "Ring the registrar")
	b.press("60×", "Resume")
	began := time.Now()
	b.sees(".closing", "The case has ended")
	t.Logf("it ran at %.0f times the speed of life", (1200-left)/time.Since(began).Seconds())
	b.until("record().core.lesson_status === 'completed' && record().core.score.raw === '50'")

	b.do(chromedp.Reload())
	b.sees("main", "1 of 2 objectives met")
	b.press("Look back: The case", "Read your debrief")
	began = time.Now()
	b.until("document.querySelector('iframe')?.srcdoc.includes('Turns her')")
	t.Logf("the debrief took %v", time.Since(began))
	b.press("Close", "Save this attempt")
	b.until("window.offered?.length > 1000")
	attempt, err := base64.StdEncoding.DecodeString(await[string](b, "window.offered"))
	must(err)
	must(os.WriteFile(filepath.Join(folder, "attempt.replay"), attempt, 0o666))
	done, err := s.archive.Import(filepath.Join(folder, "attempt.replay"))
	must(err)
	if verdict, err := engine.Replay(s.stored(done.Added[0]).Recording); !verdict.Identical {
		t.Errorf("%+v, %v", verdict, err)
	}
	if results, err := c.Results(t.Context(), s.archive); len(results) != 2 || results[0].Team != "Ana Lee" || results[0].Status != engine.Met {
		t.Errorf("the course has %+v, %v", results, err)
	}

	b = s.visitor("/site/")
	b.fill("Your name", "Bo")
	b.press("Go on", "Begin: The case", "Finish", "Finish the case", "Back to the start")
	b.sees("main", "You have finished")
	b.do(chromedp.Reload())
	b.sees("main", "with a score of 0 %")
}
