export { currentRun, runExample } from './examples/doctest/run'
