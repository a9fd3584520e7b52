"""What each chapter says: the choices that its template then words."""
