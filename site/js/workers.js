// Runs modules in workers or, where those are forbidden, on the main thread.

/** @type {Map<string, Port>} The copies of modules that are running, by module and number. */
const ports = new Map();

const workerBytes = () => [...ports.values()].reduce((sum, port) => sum + port.wasmBytes, 0);

/** The most memory that the workers have had at once. One that ends gives its own back. */
let peakWorkerBytes = 0;

/** It is found out when the first worker starts. */
let hasWorkers = true;

/**
 * Gives a worker once it has shown that it runs, or nothing if the page may not have one.
 * @param {string} script
 * @returns {Promise<Worker | undefined>}
 */
async function startWorker(script) {
	if (!hasWorkers) return undefined;
	const source = `(${defineGo})(); ${script}; postMessage({});`;
	const url = URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
	return new Promise((resolve, reject) => {
		const worker = new Worker(url);
		worker.onmessage = () => resolve(worker);
		worker.onerror = reject;
	})
		.catch(() => {
			hasWorkers = false;
		})
		.finally(() => URL.revokeObjectURL(url));
}

/** The first message to such a worker is its modules, and the others are questions. */
const servingScript = `const startPDFium = ${startPDFium};
	const send = (answer) => postMessage(answer, answer.reply ? [answer.reply.buffer] : []);
	let ask;
	onmessage = ({ data }) => { if (ask) ask(data); else ask = (${serve})(data, send); }`;

/**
 * Gives a running copy of a module, and starts it if need be.
 * @param {string} module
 * @param {number} copy
 * @returns {Port}
 */
// biome-ignore lint/correctness/noUnusedVariables: page.js, in the same bundle, uses it
function portOf(module, copy) {
	const key = portKey(module, copy);
	const known = ports.get(key);
	const port = known && !known.dead ? known : spawn(module);
	ports.set(key, port);
	return port;
}

const portKey = (/** @type {string} */ module, /** @type {number} */ copy) => `${module} ${copy}`;

/**
 * @param {string} name
 * @returns {Port}
 */
function spawn(name) {
	/** @type {Map<number | undefined, PromiseWithResolvers<Uint8Array>>} */
	const waiting = new Map();
	/** @type {Worker | undefined} */
	let worker;
	let lastID = 0;

	/** @param {string} why */
	function end(why) {
		port.dead = true;
		port.wasmBytes = 0;
		worker?.terminate();
		for (const call of waiting.values()) call.reject(new Error(why));
		waiting.clear();
	}

	/** @param {Answer} answer */
	function receive({ id, reply, error, fatal, wasmBytes }) {
		if (fatal) return end(error ?? "it failed");
		port.wasmBytes = wasmBytes ?? port.wasmBytes;
		peakWorkerBytes = Math.max(peakWorkerBytes, workerBytes());
		if (reply) waiting.get(id)?.resolve(reply);
		else waiting.get(id)?.reject(new Error(error));
		waiting.delete(id);
	}

	async function connect() {
		const compiling = Promise.all([name === "pdf" ? compilePDFium() : undefined, compile(name)]);
		compiling.catch(() => {}); // it is awaited once the worker has started
		worker = await startWorker(servingScript);
		const [pdfium, module] = await compiling;
		if (port.dead) end("it was cancelled");
		if (!worker) {
			const ask = serve({ module, pdfium }, receive);
			return (/** @type {Question} */ question) => breathe().then(() => port.dead || ask(question));
		}
		worker.onmessage = (event) => receive(event.data);
		worker.onerror = (event) => end(event.message || "it failed");
		worker.onmessageerror = () => end("its answer was lost");
		worker.postMessage({ module, pdfium });
		return (/** @type {Question} */ question) => worker?.postMessage(question);
	}

	/** @type {Port} */
	const port = {
		dead: false,
		wasmBytes: 0,
		end: () => end("it was cancelled"),
		call(operation, request, blobs) {
			const id = ++lastID;
			/** @type {PromiseWithResolvers<Uint8Array>} */
			const call = Promise.withResolvers();
			waiting.set(id, call);
			if (port.dead) end("it has stopped");
			asking.then((ask) => ask({ id, operation, request, blobs })).catch((error) => end(error.message));
			return call.promise;
		},
	};
	const asking = connect();
	asking.catch((error) => end(error.message));
	return port;
}

/**
 * Resolves in a new task. Unlike a timer, a message is not slowed in a tab that is out of sight.
 * @returns {Promise<void>}
 */
function breathe() {
	return new Promise((resolve) => {
		const channel = new MessageChannel();
		channel.port1.onmessage = () => {
			channel.port1.close();
			resolve();
		};
		channel.port2.postMessage(null);
	});
}
