import { defineStore } from 'pinia'
import { shallowRef } from 'vue'

export interface AboutBadge {
  label: string
  url?: string
  icon?: string
  severity?: 'danger' | 'warn'
}

/** What extensions say of themselves on the system information page. */
export const useAboutBadges = defineStore('aboutBadges', () => {
  const badges = shallowRef<AboutBadge[]>([])

  function add(...more: AboutBadge[]): void {
    const withSafeUrl = (badge: AboutBadge): AboutBadge => ({
      ...badge,
      url: /^https?:/i.test(badge.url ?? '') ? badge.url : undefined,
    })
    badges.value = [...badges.value, ...more.map(withSafeUrl)]
  }

  return { badges, add }
})
