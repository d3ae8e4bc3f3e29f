package signfj.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.UUID;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/**
 * This class checks that a service knows the token, without sending it. Any user can listen on a
 * free port, and must not receive graphs that way. common/tokens.py makes the proof.
 */
final class TokenProof {
  private final String nonce = UUID.randomUUID().toString();
  private final String token;

  /** Prepares a challenge that has not been used before. */
  TokenProof(String token) {
    this.token = token;
  }

  /** Returns the challenge, which is signed so that the service answers only the plugin. */
  String challenge() {
    return nonce + " " + sign("plugin");
  }

  /** Tells whether this is the right answer to the challenge. */
  boolean accepts(String proof) {
    return MessageDigest.isEqual(proof.getBytes(UTF_8), sign("service").getBytes(UTF_8));
  }

  private String sign(String signer) {
    try {
      Mac mac = Mac.getInstance("HmacSHA256");
      mac.init(new SecretKeySpec(token.getBytes(UTF_8), mac.getAlgorithm()));
      return HexFormat.of().formatHex(mac.doFinal((signer + " " + nonce).getBytes(UTF_8)));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("Every Java runtime must have HMAC-SHA256.", e);
    }
  }
}
