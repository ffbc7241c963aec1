export const screens = '';
