#!/usr/bin/env node
import { main } from '../command'
import { corndog } from '../corndog'

await main(corndog, process.argv.slice(2))
