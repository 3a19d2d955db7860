import { createApp } from 'vue'
import Gauge from './Gauge.vue'
import { RainBarrel } from './tank'
import './theme.css'

const barrel = new RainBarrel(220, 18)
barrel.collect(9)
barrel.draw(40)

createApp(Gauge, { tank: barrel, label: 'By the shed' }).mount('#app')
