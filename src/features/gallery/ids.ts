/** The official editor's name for its panel of results, which gives the command its id. */
export const GALLERY_TAB = 'assets'
/** In gigabytes. */
export const LIMIT_SETTING = 'Weft.Gallery.StorageLimit'
