export { stripLoader as default } from './bundlers/webpack/strip'
