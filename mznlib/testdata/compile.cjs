// Runs the WebAssembly build of MiniZinc many times in one process.
//
//   node compile.cjs PACKAGE_DIR < request.json > results.json
//
// The request is {files: {path: text}, runs: [[argument, ...], ...]}, and each run gives one
// {code, stdout, stderr}. The package's own Node API wants a native minizinc, so this stands in for
// the browser and talks to the package's web worker.
const fs = require("node:fs");
const path = require("node:path");

const dist = path.resolve(process.argv[2], "dist");

// startWorker returns a function that sends a message to a new worker and gives its answer.
async function startWorker() {
  let receive, answer;
  const source = fs.readFileSync(path.join(dist, "minizinc-worker.js"), "utf8");
  new Function("require", "__dirname", "addEventListener", "postMessage", source)(
    require,
    dist,
    (_, listener) => (receive = listener),
    (message) => (answer ??= message), // "ready" follows every answer
  );
  const ask = async (data) => {
    answer = undefined;
    await receive({ data });
    if (!answer) throw new Error("the MiniZinc worker gave no answer");
    return answer;
  };
  await ask({ wasmURL: path.join(dist, "minizinc.wasm"), dataURL: path.join(dist, "minizinc.data") });
  return ask;
}

async function main() {
  const { files, runs } = JSON.parse(fs.readFileSync(0, "utf8"));
  const results = [];
  let ask;
  for (const args of runs) {
    // MiniZinc leaks from run to run; the package itself retires a worker after ten.
    if (results.length % 10 === 0) ask = await startWorker();
    const { code, stdout, stderr, message } = await ask({ files, args });
    results.push({ code, stdout, stderr: stderr ?? message });
  }
  process.exitCode = 0; // a failed run has set it
  process.stdout.write(JSON.stringify(results));
}

main();
