// The inside of a worker that answers requests: a field worker, the workbook module or the pdf module.

/**
 * Starts a module, and gives the function that takes its questions. A worker gets this function as text, so
 * it uses nothing from around it but startPDFium.
 * @param {Modules} modules
 * @param {(answer: Answer) => void} send
 * @returns {(question: Question) => void}
 */
// biome-ignore lint/correctness/noUnusedVariables: workers.js, in the same bundle, uses it
function serve({ module, pdfium }, send) {
	const maxReadAheadBytes = 1 << 26;
	/** A buffer has some room to spare, so that the next batch is likely to fit. */
	const bufferGrowth = 1.1;
	/** @type {{handle?: Handler}} */
	const bridge = {};
	const go = new Go();
	go.exit = () => send({ fatal: true, error: "it ran out of memory, or failed" });
	// A trap in PDFium unwinds Go's stack too, which Go cannot recover from.
	const resume = go._resume.bind(go);
	go._resume = () => {
		try {
			resume();
		} catch {
			go.exit(1);
		}
	};

	/** @returns {Promise<WebAssembly.Memory[]>} */
	async function start() {
		const beside = pdfium && (await startPDFium(pdfium, () => memory));
		const instance = await WebAssembly.instantiate(module, { ...go.importObject, ...beside?.imports });
		const memory = /** @type {WebAssembly.Memory} */ (instance.exports.mem);
		globalThis.plimitBridge = bridge;
		go.run(instance);
		return beside ? [memory, beside.memory] : [memory];
	}
	const started = start();
	started.catch((error) => send({ fatal: true, error: String(error) }));

	/** @type {ArrayBuffer[]} */
	const spare = [];
	/**
	 * Chromium collects a stream that only its own pending read refers to, and never answers.
	 * @type {Set<ReadableStreamBYOBReader>}
	 */
	const readers = new Set();

	/**
	 * Streams a batch as one blob into a buffer that is used again, which is several times as fast as reading
	 * file by file. Go itself reads whatever is too large for that, and finds out which file of a failed batch
	 * has gone.
	 * @param {Blob[]} blobs
	 * @returns {Promise<Uint8Array<ArrayBuffer>[]>}
	 */
	async function readAhead(blobs) {
		const all = new Blob(blobs);
		if (blobs.length === 0 || all.size > maxReadAheadBytes) return [];
		let buffer = spare.pop();
		if (!buffer || buffer.byteLength < all.size) buffer = new ArrayBuffer(Math.ceil(all.size * bufferGrowth));
		const reader = all.stream().getReader({ mode: "byob" });
		readers.add(reader);
		let at = 0;
		while (at < all.size) {
			const { value, done } = await reader.read(new Uint8Array(buffer, at, all.size - at));
			if (done) return [];
			buffer = /** @type {ArrayBuffer} */ (value.buffer);
			at += value.length;
		}
		readers.delete(reader);
		const bytes = new Uint8Array(buffer, 0, at);
		at = 0;
		const arrays = blobs.map((blob) => {
			at += blob.size;
			return bytes.subarray(at - blob.size, at);
		});
		return at === bytes.length ? arrays : [];
	}

	/** @type {Promise<unknown>} */
	let turn = Promise.resolve();
	return ({ id, operation, request, blobs }) => {
		// Each question on a PDF comes with the file, which is read only once.
		const reading = pdfium ? [] : readAhead(blobs).catch(() => []);

		turn = turn
			.then(async () => {
				const [memories, arrays] = await Promise.all([started, reading]);
				const reply = await bridge.handle?.(operation, request, blobs, arrays);
				if (arrays.length > 0) spare.push(arrays[0].buffer);
				send({ id, reply, wasmBytes: memories.reduce((sum, memory) => sum + memory.buffer.byteLength, 0) });
			})
			.catch((error) => send({ id, error: error.message ?? String(error) }));
	};
}
