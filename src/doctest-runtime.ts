export { currentRun, runExample } from './doctest/run'
