/** The keys of discover.yaml that concern `discover serve`. */
export const serveSections = {};
