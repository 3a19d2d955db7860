// TypeDoc runs in a child process, so each process adds a line.
process.on('exit', () =>
  require('node:fs').appendFileSync(process.env.PEAK_FILE, `${process.resourceUsage().maxRSS}\n`),
)
