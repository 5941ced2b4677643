// Preloaded into a process: at SIGUSR2 it collects its garbage and logs how much of the heap is still in use.
process.on("SIGUSR2", () => {
  globalThis.gc();
  console.log(JSON.stringify({ level: "info", msg: `heap ${(process.memoryUsage().heapUsed / 2 ** 20).toFixed(1)}` }));
});
