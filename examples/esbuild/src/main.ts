import { formatDuration, parseDuration } from './duration'

const steps = ['20m', '1h30m', '45s']
console.log(`Ready in ${formatDuration(steps.reduce((sum, step) => sum + parseDuration(step), 0))}`)
