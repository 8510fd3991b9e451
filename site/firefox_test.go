//go:build !js

package site_test

import (
	"context"
	"encoding/json"
	"fmt"
	"net"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"testing"
	"time"

	"github.com/plimit/plimit/internal/chrome"
)

// firefoxProfile sends whatever is not for this machine to a proxy that refuses it.
func firefoxProfile(t *testing.T) string {
	t.Helper()
	proxy := httptest.NewServer(http.NotFoundHandler())
	t.Cleanup(proxy.Close)
	profile, port := t.TempDir(), proxy.Listener.Addr().(*net.TCPAddr).Port
	preferences := ""
	for name, value := range map[string]any{
		"network.proxy.type":                         1,
		"network.proxy.http":                         "127.0.0.1",
		"network.proxy.http_port":                    port,
		"network.proxy.ssl":                          "127.0.0.1",
		"network.proxy.ssl_port":                     port,
		"network.proxy.failover_direct":              false,
		"network.proxy.allow_bypass":                 false,
		"network.trr.mode":                           5,
		"network.dns.disablePrefetch":                true,
		"network.captive-portal-service.enabled":     false,
		"network.connectivity-service.enabled":       false,
		"browser.aboutwelcome.enabled":               false,
		"datareporting.policy.dataSubmissionEnabled": false,
	} {
		preferences += js("user_pref(%s, %s);\n", name, value)
	}
	write(t, profile, "user.js", preferences)
	return profile
}

// A host page runs two examples in the hosted page and fields in the single file, and posts the results back.
func TestFirefox(t *testing.T) {
	firefox, err := chrome.Find("PLIMIT_FIREFOX", "firefox-esr", "firefox")
	check(t, err)
	server, device := serve(t, dist), newWaves()
	host, posted := serveHost(t, fmt.Sprintf(`<script src="%[1]s/widget.js"></script>
		<plimit-widget id="hosted" example="pd-tables"></plimit-widget>
		<plimit-widget id="paper" example="recheck"></plimit-widget>
		<plimit-widget id="single" src="%[1]s/plimit.html"></plimit-widget>`, server.URL)+
		js(`<script>Promise.all([hosted.results(), single.load(%s), paper.results()])
			.then(([example, fields, pdf]) => ({ example, fields, pdf }), (error) => ({ error: String(error) }))
			.then((outcome) => fetch("/", { method: "POST", body: JSON.stringify(outcome) }))</script>`,
			tablesOf(t, device.folder(t))))

	ctx, stop := context.WithTimeout(t.Context(), 3*patience)
	defer stop()
	browser := exec.CommandContext(ctx, firefox, "--headless", "--no-remote", "--profile", firefoxProfile(t), host)
	browser.Env = append(os.Environ(), "HOME="+t.TempDir())
	// Wait then lasts until Firefox's own children have let go of the pipe, and so of the profile.
	browser.Stderr, browser.WaitDelay = t.Output(), 10*time.Second
	check(t, browser.Start())
	defer func() {
		stop()
		_ = browser.Wait() // it was killed
	}()

	select {
	case data := <-posted:
		var outcome struct {
			Example, Fields, PDF results
			Error                string
		}
		check(t, json.Unmarshal(data, &outcome))
		if outcome.Example.Verdict != "pass" || outcome.Fields.Verdict != "pass" || outcome.PDF.Verdict != "fail" {
			t.Fatalf("got %.2000s", data)
		}
		outcome.Example.wantFiledBeamLimits(t, 0)
		device.wantLimits(t, outcome.Fields.rows())
	case <-ctx.Done():
		t.Fatal("Firefox gave no results")
	}
}
