#!/usr/bin/env node
import { candk } from '../candk'
import { main } from '../command'
import { ORIGINALS } from '../originals/table'

const args = process.argv.slice(2)
const named = args[0] === 'diff' ? () => import('../diff') : ORIGINALS.get(args[0] ?? '')
void (named ? named().then(({ command }) => main(command, args.slice(1))) : main(candk, args))
