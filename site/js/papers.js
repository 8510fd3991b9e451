// Draws the pages of a PDF into the elements that Model.Paper marks, while they are near the screen.

/** This copy of the pdf module draws. Another reads, so that neither waits for the other. */
const drawingCopy = 0;

/** Widths go up in steps, so that a small change of size draws nothing. */
const paperStepPx = 200;
const maxPaperPx = 2400;

/** @type {Map<HTMLElement, Drawing | undefined>} The elements near the screen, and what each one shows. */
const nearPapers = new Map();

/** @type {Set<Element>} */
const watchedPapers = new Set();

let isDrawingPapers = false;

const paperWatcher = new IntersectionObserver(
	(changes) => {
		for (const { target, isIntersecting } of changes) {
			const paper = /** @type {HTMLElement} */ (target);
			if (isIntersecting) nearPapers.set(paper, nearPapers.get(paper));
			else clearPaper(paper);
		}
		drawPapers();
	},
	{ rootMargin: "400px", scrollMargin: "400px" },
);

addEventListener("resize", drawPapers);

/** Follows a change of the document. */
// biome-ignore lint/correctness/noUnusedVariables: dom.js, in the same bundle, uses it
function watchPapers() {
	const papers = new Set(document.querySelectorAll("[data-paper]"));
	for (const paper of watchedPapers) {
		if (papers.has(paper)) continue;
		watchedPapers.delete(paper);
		paperWatcher.unobserve(paper);
		clearPaper(/** @type {HTMLElement} */ (paper));
	}
	for (const paper of papers) {
		watchedPapers.add(paper);
		paperWatcher.observe(paper);
	}
	drawPapers();
}

/**
 * The picture is in the element's shadow, behind its children, where a patch does not reach.
 * @param {HTMLElement} paper
 * @param {Drawing | undefined} drawing
 * @param {Node[]} picture
 */
function showOnPaper(paper, drawing, ...picture) {
	nearPapers.set(paper, drawing);
	const shadow = paper.shadowRoot ?? paper.attachShadow({ mode: "open" });
	shadow.replaceChildren(...picture, document.createElement("slot"));
}

/** @param {HTMLElement} paper */
function clearPaper(paper) {
	if (paper.shadowRoot) showOnPaper(paper, undefined);
	nearPapers.delete(paper);
}

/**
 * @param {HTMLElement} paper
 * @returns {Drawing} what it should show
 */
function wantedOn(paper) {
	const steps = Math.max(Math.ceil((paper.clientWidth * devicePixelRatio) / paperStepPx), 1);
	const widthPx = Math.min(steps * paperStepPx, maxPaperPx);
	return { file: paper.dataset.paper ?? "", page: Number(paper.dataset.page), widthPx };
}

/**
 * @param {HTMLElement} paper
 * @param {Drawing | undefined} drawing
 */
const isPageOf = (paper, drawing) =>
	drawing !== undefined && drawing.file === paper.dataset.paper && drawing.page === Number(paper.dataset.page);

/** Draws one page at a time, so that those which were only scrolled past are never drawn. */
async function drawPapers() {
	// An element that now stands for another page must not show the old one under its marks.
	for (const [paper, shown] of nearPapers) {
		if (shown && !isPageOf(paper, shown)) showOnPaper(paper, undefined);
	}
	const paper = [...nearPapers].find(([near, shown]) => (shown?.widthPx ?? 0) < wantedOn(near).widthPx)?.[0];
	if (isDrawingPapers || !paper) return;
	isDrawingPapers = true;
	const wanted = wantedOn(paper);
	const picture = await pictureOf(wanted).catch((error) => new Text(`This page is not shown: ${error.message}.`));
	if (nearPapers.has(paper) && isPageOf(paper, wanted)) showOnPaper(paper, wanted, picture);
	isDrawingPapers = false;
	drawPapers();
}

/**
 * @param {Drawing} drawing
 * @returns {Promise<Node>}
 */
async function pictureOf({ file, page, widthPx }) {
	const request = new TextEncoder().encode(JSON.stringify({ file: JSON.parse(file), page, width_px: widthPx }));
	const call = await program;
	const blob = await call("blobOf", file);
	const pixels = await portOf("pdf", drawingCopy).call("draw", request, [blob]);
	const image = new ImageData(new Uint8ClampedArray(/** @type {ArrayBuffer} */ (pixels.buffer)), widthPx);
	const canvas = Object.assign(document.createElement("canvas"), { width: image.width, height: image.height });
	canvas.style.cssText = "position:absolute;inset:0;width:100%;height:100%";
	canvas.getContext("2d")?.putImageData(image, 0, 0);
	return canvas;
}
