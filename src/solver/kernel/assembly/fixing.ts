// What is known of a junction.
export const UNDECIDED: u8 = 0;
export const RULED_OUT: u8 = 1;
export const PLACED: u8 = 2;
