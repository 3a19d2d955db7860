import { reactRouter } from '@react-router/dev/vite'
import corndog from 'unplugin-corndog/vite'

export default { plugins: [reactRouter(), corndog()] }
