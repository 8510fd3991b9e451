/** The class that Go's wasm_exec.js defines. */
declare class Go {
	importObject: WebAssembly.Imports;
	exit: (code: number) => void;
	run(instance: WebAssembly.Instance): Promise<void>;
	/** Every event and timer enters Go through this. */
	_resume(): void;
}

/** Go's wasm_exec.js, which the site builder wraps in a function so that a worker can be given its text. */
declare function defineGo(): void;

/** Where the built files are, or for the single file nothing. The site builder writes it. */
declare const BUILD: { version: string; modules: Record<string, string> };

/** A Go program takes this global as it starts. */
declare var plimitBridge: object | undefined;

declare var plimit: {
	version: string;
	run(files: Iterable<File>): Promise<object>;
	add(files: Iterable<File>): Promise<object>;
	set(name: string, value: string | number): Promise<object>;
	diagnostics(): Promise<{ wasmBytes: number; engineBytes: number; peakWorkerBytes: number; jobsRun: number }>;
};

interface DataTransferItem {
	getAsFileSystemHandle?(): Promise<FileSystemHandle | null>;
}

interface Item {
	path: string;
	size: number;
	blob: Blob;
}

/** What a worker runs: a Go module and, for the pdf module, PDFium. */
interface Modules {
	module: WebAssembly.Module;
	pdfium?: WebAssembly.Module;
}

/** A picture of one page of a PDF. The file is a source.File, as JSON. */
interface Drawing {
	file: string;
	page: number;
	widthPx: number;
}

interface Question {
	id: number;
	operation: string;
	request: Uint8Array;
	blobs: Blob[];
}

/** What a module's Go program answers questions with. The arrays, if any, hold the blobs' bytes. */
type Handler = (operation: string, request: Uint8Array, blobs: Blob[], arrays: Uint8Array[]) => Promise<Uint8Array>;

interface Answer {
	id?: number;
	reply?: Uint8Array;
	error?: string;
	/** The module has stopped for good. */
	fatal?: boolean;
	wasmBytes?: number;
}

interface Port {
	dead: boolean;
	wasmBytes: number;
	call(operation: string, request: Uint8Array, blobs: Blob[]): Promise<Uint8Array>;
	end(): void;
}

/** A call between the page and its program. One without an id gets no reply. */
interface Call {
	id?: number;
	operation: string;
	args: unknown[];
}

interface Reply {
	id: number;
	value?: unknown;
	error?: string;
}

interface Link {
	tell(operation: string, args: unknown[]): void;
	ask(operation: string, args: unknown[]): Promise<unknown>;
}

/** What the program is told of the page as it starts. */
interface Surroundings {
	framed: boolean;
	sandboxed: boolean;
	hasWorkers: boolean;
	cores: number;
	parameters: string[][];
}

/** What the page asks of its Go program. */
interface ProgramCalls {
	start(surroundings: Surroundings): void;
	warm(): void;
	act(action: string, argument: string, value: string): void;
	receive(purpose: string, items: Item[]): void;
	api(operation: string, items: Item[], settings: string[][]): Uint8Array<ArrayBuffer> | null;
	/** Takes an element's data-paper. */
	blobOf(paper: string): Blob;
	jobsRun(): number;
	wasmBytes(): number;
}

type Program = <Name extends keyof ProgramCalls>(
	operation: Name,
	...args: Parameters<ProgramCalls[Name]>
) => Promise<ReturnType<ProgramCalls[Name]>>;

/** What the Go program asks of the page. */
interface PageCalls {
	patch(id: string, html: string): void;
	focus(id: string): void;
	download(name: string, data: BlobPart): void;
	copy(html: string, text: string): Promise<void>;
	offlineCopy(): Promise<void>;
	share(json: Uint8Array<ArrayBuffer>): void;
	guardLeaving(hasWork: boolean): void;
	readKept(): string | null;
	keep(text: string): void;
	forgetKept(): void;
	startWorker(module: string, copy: number): void;
	endWorker(module: string, copy: number): void;
	callWorker(
		module: string,
		copy: number,
		operation: string,
		request: Uint8Array,
		blobs: Blob[],
	): Promise<Uint8Array>;
	stopped(): void;
}
