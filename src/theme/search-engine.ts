import { createSearch } from './search-index'

window.corndogIndex = createSearch
