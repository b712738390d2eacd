import { defineStore } from 'pinia'
import { shallowReactive } from 'vue'

interface Item {
  label?: string
  icon?: string
  tooltip?: string
}

/** The badges and buttons that extensions declare for the top bar. */
export const useTopBarItems = defineStore('topBarItems', () => ({
  badges: shallowReactive<(Item & { text: string; variant?: 'info' | 'warning' | 'error' })[]>([]),
  buttons: shallowReactive<(Item & { onClick(): void })[]>([]),
}))
