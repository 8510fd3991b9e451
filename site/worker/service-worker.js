// Keeps Plimit's own files, and never the user's, so that the hosted page reloads with no network.

/** @type {{cache: string, files: string[]}} The site builder writes this. */
const SITE = JSON.parse("SITE_JSON");

const scope = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));

scope.addEventListener("install", (event) => {
	event.waitUntil(
		caches
			.open(SITE.cache)
			.then((cache) => cache.addAll(SITE.files))
			.then(() => scope.skipWaiting()),
	);
});

scope.addEventListener("activate", (event) => {
	const stale = (/** @type {string} */ name) => name.startsWith("plimit-") && name !== SITE.cache;
	event.waitUntil(
		caches
			.keys()
			.then((names) => Promise.all(names.filter(stale).map((name) => caches.delete(name))))
			.then(() => scope.clients.claim()),
	);
});

// An asset's name changes with its content, so the cache comes first. The page itself comes from the network while there is one.
scope.addEventListener("fetch", (event) => {
	const { request } = event;
	const isPage = request.mode === "navigate";
	const key = new URL(request.url).pathname.replace(/index\.html$/, "");
	const cached = () => caches.match(key, { ignoreVary: true });
	event.respondWith(
		isPage
			? fetch(request).catch(async () => (await cached()) ?? Response.error())
			: cached().then((response) => response ?? fetch(request)),
	);
});
