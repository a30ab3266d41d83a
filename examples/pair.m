% A quaternary pair of length 12
omega4 = exp(2i*pi/4);
a = omega4.^[3 2 0 1 3 2 2 3 3 2 2 3];
b = omega4.^[3 2 0 1 3 2 0 1 1 0 0 1];
