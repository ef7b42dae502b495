package browsertest

import (
	"context"
	"flag"
	"os"
	"os/exec"
	"sync"
	"testing"

	"github.com/chromedp/chromedp"
)

var stopChromium = func() {}

func TestMain(m *testing.M) {
	flag.Parse()
	defer func() { stopChromium() }()
	m.Run()
}

func findChromium() string {
	for _, name := range []string{"chromium", "chromium-browser", "google-chrome"} {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	return ""
}

var startChromium = sync.OnceValues(func() (context.Context, error) {
	options := append(chromedp.DefaultExecAllocatorOptions[:],
		chromedp.ExecPath(findChromium()),
		chromedp.DisableGPU,
		chromedp.Flag("disable-quic", true),
		chromedp.Flag("disable-component-update", true),
		chromedp.Flag("mute-audio", true),
		chromedp.Flag("use-fake-device-for-media-stream", true),
		chromedp.Flag("use-fake-ui-for-media-stream", true),
		chromedp.Flag("disable-smooth-scrolling", true),
		// Each window would otherwise start processes for an address bar that nobody sees.
		chromedp.Flag("disable-features", "Translate,WebUIOmniboxPopup,WebUIOmniboxAimPopup,WebUIOmniboxFullPopup,InitialWebUI,WebUIReloadButton,SpareRendererForSitePerProcess"),
	)
	if os.Geteuid() == 0 {
		options = append(options, chromedp.NoSandbox) // it will not start as root otherwise
	}
	allocator, release := chromedp.NewExecAllocator(context.Background(), options...)
	browser, _ := chromedp.NewContext(allocator)
	stopChromium = func() {
		_ = chromedp.Cancel(browser) // release kills one that will not close
		release()
	}
	return browser, chromedp.Do(browser)
})

// chromium returns the one browser that all the tests share.
func chromium(t *testing.T) context.Context {
	t.Helper()
	if findChromium() == "" {
		if os.Getenv("CI") == "true" {
			t.Fatal("there is no chromium on the PATH")
		}
		t.Skip("there is no chromium on the PATH")
	}
	browser, err := startChromium()
	if err != nil {
		t.Fatalf("starting Chromium: %v", err)
	}
	return browser
}
