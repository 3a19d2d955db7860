#!/usr/bin/env node
import { candk } from '../candk'
import { main } from '../command'
import { ORIGINALS } from '../originals/table'

const args = process.argv.slice(2)
const original = await ORIGINALS.get(args[0] ?? '')?.()
await (original ? main(original.command, args.slice(1)) : main(candk, args))
