C     WHAT CALLERS OF THE ORIGINAL RPOLY AND CPOLY RELY ON.
      PROGRAM HABITS
      DOUBLE PRECISION A(5), B(9), C(5), D(3), E(4), EI(4), NONE(5)
      DOUBLE PRECISION ZR(8), ZI(8)
      INTEGER N, K, BITS
      LOGICAL FAIL
      EQUIVALENCE (FAIL, BITS)
C     (X**2 + 1) (X**2 + 4)
      DATA A /1D0, 0D0, 5D0, 0D0, 4D0/, NONE /5*0D0/
C     X**2 (X**2 + 1)**2 (X - 1) (X + 3)
      DATA B /1D0, 2D0, -1D0, 4D0, -5D0, 2D0, -3D0, 0D0, 0D0/
C     X**4 + 4, WHOSE ZEROS SHARE ONE MODULUS
      DATA C /1D0, 0D0, 0D0, 0D0, 4D0/
C     ZEROS WHOSE SQUARES ARE OUT OF RANGE
      DATA D /1D0, 1D200, 1D0/
C     X (X + 3) (X - I)
      DATA E /1D0, 3D0, 0D0, 0D0/, EI /0D0, -1D0, -3D0, 0D0/
C     EVERY BIT OF FAIL HAS TO BE WRITTEN.
      BITS = -1
      N = 4
      CALL RPOLY(A, N, ZR, ZI, FAIL)
      PRINT 10, FAIL, N, (ZR(K), ZI(K), K = 1, N)
      BITS = -1
      CALL CPOLY(A, NONE, 4, ZR, ZI, FAIL)
      PRINT 10, FAIL, N, (ZR(K), ZI(K), K = 1, N)
      CALL RPOLY(C, 4, ZR, ZI, FAIL)
      PRINT 10, FAIL, N, (ZR(K), ZI(K), K = 1, N)
      N = 8
      CALL RPOLY(B, N, ZR, ZI, FAIL)
      PRINT 10, FAIL, N, (ZR(K), ZI(K), K = 1, N)
      N = 2
      CALL RPOLY(D, N, ZR, ZI, FAIL)
      PRINT 10, FAIL, N, ZR(1)*1D200, ZR(2)/1D200
      N = 3
      CALL CPOLY(E, EI, N, ZR, ZI, FAIL)
      PRINT 10, FAIL, N, (ZR(K), ZI(K), K = 1, N)
      N = -1
      CALL RPOLY(A, N, ZR, ZI, FAIL)
      PRINT 10, FAIL, N
   10 FORMAT (L1, I2, 16F4.0)
      END
