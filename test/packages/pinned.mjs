/** The published packages that must be whole. Each writes its types in another way. */
export const PINNED = [
  'axios@1.21.1',
  'fastify@5.12.8',
  'ethers@6.17.0',
  'pixi.js@8.23.0',
  'mobx@7.1.3',
  '@reduxjs/toolkit@2.16.0',
  'yjs@13.6.33',
  'kysely@0.29.9',
  '@tanstack/table-core@9.3.1',
  '@types/express@5.0.6',
  'commander@15.1.0',
  'markdown-it@15.0.3',
  '@floating-ui/react@0.27.20',
  'chart.js@4.6.1',
  'winston@3.19.0',
  'vue-router@5.5.1',
]
