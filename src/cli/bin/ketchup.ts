#!/usr/bin/env node
import { main } from '../command'
import { ketchup } from '../ketchup'

await main(ketchup, process.argv.slice(2))
