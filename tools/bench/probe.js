// The benchmark's stopwatch. It runs in each page before the page's own script, and reads the page as a user sees it.

(() => {
	/** About how long it takes to type a value. */
	const typingMS = 1000;

	const pause = (/** @type {number} */ ms) => new Promise((resolve) => setTimeout(resolve, ms));

	/** @returns {Promise<number>} the time just after the next frame */
	async function painted() {
		await new Promise(requestAnimationFrame);
		await pause(0);
		return performance.now();
	}

	/**
	 * Waits, without polling, for an element.
	 * @param {string} selector
	 * @returns {Promise<HTMLElement>}
	 */
	function find(selector) {
		return new Promise((resolve) => {
			const look = () => {
				const element = document.querySelector(selector);
				if (!(element instanceof HTMLElement)) return;
				observer.disconnect();
				resolve(element);
			};
			const observer = new MutationObserver(look);
			observer.observe(document, { subtree: true, childList: true, attributes: true });
			look();
		});
	}

	const usable = find("html[data-ready]").then(painted);

	async function firstScreen() {
		const ms = await usable;
		const loads = [...performance.getEntriesByType("navigation"), ...performance.getEntriesByType("resource")];
		const sizes = loads.map((load) =>
			load.startTime < ms ? /** @type {PerformanceResourceTiming} */ (load).encodedBodySize : 0,
		);
		return { seconds: ms / 1000, loadedMB: sizes.reduce((sum, size) => sum + size) / 1e6 };
	}

	/** @type {Promise<object> | undefined} */
	let outcome;

	/**
	 * Starts a measurement at the next drop.
	 * @param {(event: DragEvent) => Promise<object>} measure
	 */
	async function arm(measure) {
		if (document.querySelector("#app")) await usable;
		addEventListener("dragover", (event) => event.preventDefault());
		outcome = new Promise((resolve) =>
			addEventListener("drop", (event) => resolve(measure(event)), { capture: true, once: true }),
		);
		await pause(300); // the service worker fills its cache meanwhile
		return true;
	}

	/** Gives the results once they have settled. */
	async function results() {
		const { verdict, tables } = /** @type {{verdict: string, tables: {pspd?: object[]}}} */ (await plimit.add([]));
		return { verdict, tables: { pspd: tables.pspd } };
	}

	async function untilResults() {
		const start = performance.now();
		await find("#grids");
		return { seconds: ((await painted()) - start) / 1000 };
	}

	async function run() {
		const { seconds } = await untilResults();
		const { wasmBytes, engineBytes } = await plimit.diagnostics();
		return {
			seconds,
			engineMB: engineBytes / 1e6,
			workersMB: (wasmBytes - engineBytes) / 1e6,
			results: await results(),
		};
	}

	async function recheck() {
		const start = performance.now();
		const secondsUntil = (/** @type {string} */ selector) =>
			find(selector).then(() => (performance.now() - start) / 1000);
		const startSeconds = await secondsUntil("#status progress[value]");
		const readSeconds = await secondsUntil("#status:not(:has(progress[value]))");
		await find("#status:not(:has(.busy))");
		const seconds = ((await painted()) - start) / 1000;
		const { peakWorkerBytes, engineBytes } = await plimit.diagnostics();
		const { tables } = /** @type {{tables: {recheck?: {verdict: string}[]}}} */ (await plimit.add([]));
		const count = (/** @type {string} */ verdict) =>
			tables.recheck?.filter((row) => row.verdict === verdict).length;
		const memory = { engineMB: engineBytes / 1e6, workersMB: peakWorkerBytes / 1e6 };
		return { seconds, startSeconds, readSeconds, ...memory, passed: count("pass"), flagged: count("fail") };
	}

	/**
	 * Reads the box of every character and the bounds of every path of a dropped PDF. As for the page, the time runs
	 * from the drop. startSeconds is the part of it that passes before the file is opened.
	 * @param {string} url PDFium's
	 */
	const barePDFium = (url) => async (/** @type {DragEvent} */ event) => {
		const start = performance.now();
		event.preventDefault();
		const file = new Uint8Array((await event.dataTransfer?.files[0].arrayBuffer()) ?? []);
		const module = await WebAssembly.compileStreaming(fetch(url));
		const [badFileDescriptor, pathObject] = [8, 2];
		const system = new Proxy(
			{},
			{ get: (_, name) => () => (/^(fd|path)_/.test(String(name)) ? badFileDescriptor : 0) },
		);
		const noEnvironment = (/** @type {number} */ count) => {
			new DataView(memory.buffer).setUint32(count, 0);
			return 0;
		};
		const wasi = Object.create(system, { environ_sizes_get: { value: noEnvironment } });
		const { exports } = await WebAssembly.instantiate(module, { env: system, wasi_snapshot_preview1: wasi });
		const memory = /** @type {WebAssembly.Memory} */ (exports.memory);
		const c = /** @type {Record<string, (...args: number[]) => number>} */ (exports);
		c._initialize();
		c.FPDF_InitLibrary();
		const [out, data] = [c.malloc(32), c.malloc(file.length)];
		new Uint8Array(memory.buffer).set(file, data);

		const startSeconds = (performance.now() - start) / 1000;
		const pdf = c.FPDF_LoadMemDocument(data, file.length, 0);
		let boxes = 0;
		for (let number = 0; number < c.FPDF_GetPageCount(pdf); number++) {
			const page = c.FPDF_LoadPage(pdf, number);
			const text = c.FPDFText_LoadPage(page);
			for (let i = 0, count = c.FPDFText_CountChars(text); i < count; i++) {
				c.FPDFText_GetUnicode(text, i);
				boxes += c.FPDFText_GetCharBox(text, i, out, out + 8, out + 16, out + 24);
			}
			for (let i = 0, count = c.FPDFPage_CountObjects(page); i < count; i++) {
				const object = c.FPDFPage_GetObject(page, i);
				if (c.FPDFPageObj_GetType(object) !== pathObject) continue;
				boxes += c.FPDFPageObj_GetBounds(object, out, out + 4, out + 8, out + 12);
			}
			c.FPDFText_ClosePage(text);
			c.FPDF_ClosePage(page);
		}
		if (boxes === 0) throw new Error("PDFium read nothing");
		return { seconds: (performance.now() - start) / 1000, startSeconds };
	};

	async function replace() {
		const [before] = await Promise.all([plimit.diagnostics(), find("#status .busy")]);
		const after = await results();
		return { results: after, jobs: (await plimit.diagnostics()).jobsRun - before.jobsRun };
	}

	/**
	 * Changes a setting in the form, and goes back to the results as soon as the page has taken it.
	 * @param {string} name
	 * @param {string} value
	 * @returns {Promise<number>} ms until the new results are on the screen
	 */
	async function change(name, value) {
		const before = (await find("#main")).textContent;
		(await find('#bar [data-with="inputs"]')).click();
		const input = /** @type {HTMLInputElement} */ (await find(`#setting-${name}`));
		await pause(typingMS);
		const start = await painted();
		input.value = value;
		input.dispatchEvent(new Event("change", { bubbles: true }));
		await find(`#setting-${name}[value="${value}"]`);
		(await find('#bar [data-with="results"]')).click();
		await find("#grids");
		const ms = (await painted()) - start;
		if ((await find("#main")).textContent === before) throw new Error("the results did not change");
		return ms;
	}

	/**
	 * Scrolls the list of psPDs from top to bottom, one jump a frame.
	 * @param {number} rows
	 */
	async function scroll(rows) {
		(await find('[data-do="table"][data-with="pspd"]')).click();
		const asList = (await find("#table-pspd")).querySelector('[data-do="list"]');
		if (asList instanceof HTMLInputElement && !asList.checked) asList.click();
		const scroller = await find(`.scroller[id*="-${rows}-"]`);
		const firstRow = () => scroller.querySelector("tr[data-do]")?.textContent;
		const jumps = 100;
		const seen = new Set();
		for (let jump = 1; jump <= jumps; jump++) {
			scroller.scrollTop = (scroller.scrollHeight * jump) / jumps;
			await painted();
			seen.add(firstRow());
		}
		if (seen.size < jumps / 2) throw new Error("the rows did not follow the scrolling");
		return true;
	}

	/**
	 * @param {FileSystemHandle | null | undefined} handle
	 * @returns {Promise<File[]>}
	 */
	async function list(handle) {
		if (handle instanceof FileSystemFileHandle) return [await handle.getFile()];
		const inside = [];
		for await (const child of /** @type {FileSystemDirectoryHandle} */ (handle).values()) inside.push(list(child));
		return (await Promise.all(inside)).flat();
	}

	/**
	 * Reads batches and throws the bytes away, two streams at once. A worker gets this function as text.
	 * @param {File[][]} batches
	 * @returns {Promise<number>} the bytes read
	 */
	async function drain(batches) {
		/** @type {Set<ReadableStreamBYOBReader>} Chromium collects a stream that only its own pending read refers to. */
		const readers = new Set();
		Object.assign(globalThis, { readers });
		let bytes = 0;
		const lane = async () => {
			let buffer = new ArrayBuffer(1 << 22);
			while (batches.length > 0) {
				const reader = new Blob(batches.pop()).stream().getReader({ mode: "byob" });
				readers.add(reader);
				for (let ended = false; !ended; ) {
					const { value, done } = await reader.read(new Uint8Array(buffer));
					[buffer, ended] = [value?.buffer ?? buffer, done];
					bytes += value?.length ?? 0;
				}
			}
		};
		await Promise.all([lane(), lane()]);
		return bytes;
	}

	/**
	 * Lists a dropped folder, and reads it on as many workers as the page would use.
	 * @param {DragEvent} event
	 */
	async function bareRead(event) {
		event.preventDefault();
		const start = performance.now();
		const files = await list(await event.dataTransfer?.items[0].getAsFileSystemHandle?.());
		const listed = performance.now();
		const [workers, perBatch] = [Math.min(navigator.hardwareConcurrency, 8), 40];
		const batches = Array.from({ length: Math.ceil(files.length / perBatch) }, (_, i) =>
			files.slice(i * perBatch, (i + 1) * perBatch),
		);
		const url = URL.createObjectURL(
			new Blob([`onmessage = ({ data }) => (${drain})(data).then(postMessage, () => postMessage(NaN));`]),
		);
		/** @type {number[]} */
		const counts = await Promise.all(
			Array.from({ length: workers }, (_, n) => {
				const worker = new Worker(url);
				worker.postMessage(batches.filter((_batch, i) => i % workers === n));
				return new Promise((resolve) => worker.addEventListener("message", ({ data }) => resolve(data)));
			}),
		);
		const end = performance.now();
		const size = files.reduce((sum, file) => sum + file.size, 0);
		if (counts.reduce((sum, count) => sum + count) !== size) throw new Error("some files were not read");
		return { seconds: (end - start) / 1000, listSeconds: (listed - start) / 1000 };
	}

	Object.assign(globalThis, {
		probe: {
			firstScreen,
			arm,
			outcome: () => outcome,
			untilResults,
			run,
			replace,
			bareRead,
			change,
			scroll,
			recheck,
			barePDFium,
		},
	});
})();
