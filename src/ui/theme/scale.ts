import { shallowRef } from 'vue'

/** The interface is sized in `rem`, so it scales by itself. Sizes that scripts work out need this. */
export const interfaceScale = shallowRef(1)
