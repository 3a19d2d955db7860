#!/usr/bin/env node
import { main } from '../command'
import { corndog } from '../corndog'

void main(corndog, process.argv.slice(2))
