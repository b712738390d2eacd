/** A slip in a range must not fill the server's queue, or the user's disk. */
export const MAX_JOBS = 1000
