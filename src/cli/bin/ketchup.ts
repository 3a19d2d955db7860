#!/usr/bin/env node
import { main } from '../command'
import { ketchup } from '../ketchup'

void main(ketchup, process.argv.slice(2))
