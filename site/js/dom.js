// Puts Go's HTML on the screen, and gives files and text to the user.

/**
 * Changes an element's content to match the HTML. What is the same stays, and with it the focus, the
 * scroll position and whatever the user is typing.
 * @param {string} id
 * @param {string} html
 */
// biome-ignore lint/correctness/noUnusedVariables: page.js, in the same bundle, uses it
function patch(id, html) {
	const template = document.createElement("template");
	template.innerHTML = html;
	const element = document.getElementById(id);
	if (element) patchChildren(element, template.content);
	awaited.disconnect();
	for (const room of document.querySelectorAll("[data-awaited]")) awaited.observe(room);
	watchPapers();
	for (const target of document.querySelectorAll("[data-reveal]")) reveal(target);
}

/** @type {WeakMap<Element, string | null>} The data-reveal that each element was last scrolled to for. */
const revealed = new WeakMap();

/** An element nearer than this to the edge of its scroller is moved to the middle. */
const revealMarginPx = 40;

/**
 * Brings an element into its scroller's view. The whole page moves only for one that the user has opened.
 * @param {Element} element
 */
function reveal(element) {
	const move = element.getAttribute("data-reveal");
	const scroller = element.closest(".scroller");
	if (!scroller || revealed.get(element) === move) return;
	revealed.set(element, move);
	const [box, pane] = [element.getBoundingClientRect(), scroller.getBoundingClientRect()];
	const toMiddle = (/** @type {"top" | "left"} */ start, /** @type {"bottom" | "right"} */ end) => {
		const [before, after] = [box[start] - pane[start], pane[end] - box[end]];
		return Math.min(before, after) < revealMarginPx ? (before - after) / 2 : 0;
	};
	scroller.scrollBy(toMiddle("left", "right"), toMiddle("top", "bottom"));
	if (element.hasAttribute("aria-expanded")) element.scrollIntoView({ block: "nearest", inline: "nearest" });
}

/** Asks for each part that a view has left out, as its room comes near the screen. */
const awaited = new IntersectionObserver(
	(changes) => {
		for (const { target, isIntersecting } of changes) {
			if (isIntersecting) act("in-view", target.getAttribute("data-awaited") ?? "", "");
		}
	},
	{ rootMargin: "100px" },
);

/**
 * @param {Node} parent
 * @param {Node} wanted
 */
function patchChildren(parent, wanted) {
	const idOf = (/** @type {Node} */ node) => (node instanceof Element ? node.id : "");
	const ids = new Set(Array.from(wanted.childNodes, idOf));
	for (const child of [...parent.childNodes]) {
		if (idOf(child) && !ids.has(idOf(child))) child.remove();
	}
	let old = parent.firstChild;
	for (const next of [...wanted.childNodes]) {
		while (old && idOf(next) && !idOf(old)) old = drop(old);
		if (old && old.nodeName === next.nodeName && idOf(old) === idOf(next)) {
			patchNode(old, next);
			old = old.nextSibling;
		} else {
			parent.insertBefore(next, old);
		}
	}
	while (old) old = drop(old);
}

/**
 * @param {ChildNode} node
 * @returns {ChildNode | null} the node after it
 */
function drop(node) {
	const after = node.nextSibling;
	node.remove();
	return after;
}

/**
 * @param {Node} old
 * @param {Node} next
 */
function patchNode(old, next) {
	if (!(old instanceof Element && next instanceof Element)) {
		if (old.nodeValue !== next.nodeValue) old.nodeValue = next.nodeValue;
		return;
	}
	if (old.isEqualNode(next)) {
		for (const field of [old, ...old.querySelectorAll("input, select")]) showGiven(field, true);
		return;
	}
	const sameField = old.getAttribute("data-with") === next.getAttribute("data-with");
	for (const { name } of [...old.attributes]) {
		if (name !== "open" && !next.hasAttribute(name)) old.removeAttribute(name);
	}
	for (const { name, value } of next.attributes) {
		if (old.getAttribute(name) !== value) old.setAttribute(name, value);
	}
	patchChildren(old, next);
	showGiven(old, sameField);
}

/**
 * Has a field show what its HTML gives, unless the user is typing in it.
 * @param {Element} field
 * @param {boolean} sameField whether it still stands for what it did
 */
function showGiven(field, sameField) {
	if (field instanceof HTMLSelectElement) {
		const given = [...field.options].findLastIndex((option) => option.defaultSelected);
		if (field.selectedIndex !== Math.max(given, 0)) field.selectedIndex = Math.max(given, 0);
	} else if (field instanceof HTMLInputElement && field.type !== "file") {
		const isBeingTyped = field === document.activeElement && sameField;
		if (field.checked !== field.defaultChecked) field.checked = field.defaultChecked;
		const isStale = field.type !== "checkbox" && field.value !== field.defaultValue;
		if (isStale && !isBeingTyped) field.value = field.defaultValue;
	}
}

/** @param {string} id */
// biome-ignore lint/correctness/noUnusedVariables: page.js, in the same bundle, uses it
function moveFocus(id) {
	const element = document.getElementById(id);
	element?.focus();
	if (element instanceof HTMLTextAreaElement) element.select();
}

/** Nothing tells when the browser has begun a download, so its data is kept for this long. */
const downloadStartMs = 60_000;

/**
 * @param {string} name
 * @param {BlobPart} data
 */
function download(name, data) {
	const link = document.createElement("a");
	link.href = URL.createObjectURL(new Blob([data], { type: "application/octet-stream" }));
	link.download = name;
	link.click();
	setTimeout(() => URL.revokeObjectURL(link.href), downloadStartMs);
}

/**
 * @param {string} html
 * @param {string} text
 * @returns {Promise<void>}
 */
// biome-ignore lint/correctness/noUnusedVariables: page.js, in the same bundle, uses it
async function copy(html, text) {
	const part = (/** @type {string} */ content, /** @type {string} */ type) => new Blob([content], { type });
	const item = new ClipboardItem({ "text/html": part(html, "text/html"), "text/plain": part(text, "text/plain") });
	await navigator.clipboard.write([item]);
}

/**
 * Downloads the single file. That file gives a copy of itself, with the user's data taken out.
 * @returns {Promise<void>}
 */
// biome-ignore lint/correctness/noUnusedVariables: page.js, in the same bundle, uses it
async function offlineCopy() {
	if (!document.getElementById("module-main")) {
		const response = await fetch("plimit.html").catch(() => undefined);
		if (!response?.ok) throw new Error("the offline copy could not be fetched: it needs the network");
		return download("plimit.html", await response.blob());
	}
	const own = (/** @type {string} */ selector) =>
		Array.from(document.querySelectorAll(selector), (element) => element.outerHTML).join("");
	const head = own("head > [data-own]");
	const firstScreen = document.querySelector("template#loading")?.innerHTML;
	const body = `<div id="app">${firstScreen}</div>${own("body > [data-own]")}`;
	download("plimit.html", `<!doctype html><html lang="en"><head>${head}</head><body>${body}</body></html>`);
}
