#!/usr/bin/env node
import { candk } from '../candk'
import { main } from '../command'

await main(candk, process.argv.slice(2))
